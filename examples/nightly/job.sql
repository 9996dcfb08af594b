-- The nightly job: CALL plan_day(current_date + 1) plans each region and stores its stops.

CREATE TABLE plan_stops (
    region    text,
    plan_date date,
    LIKE cvrptw_stop,
    PRIMARY KEY (region, plan_date, seq)
);

-- A row for each attempt: either its figures or its error.
CREATE TABLE plan_runs (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    region      text NOT NULL,
    plan_date   date NOT NULL,
    finished_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    figures     jsonb,
    error       text
);

-- For the map: each region's plan for the last day that was planned. `id` is the key that GIS clients ask for.
CREATE VIEW latest_plan AS
SELECT row_number() OVER (ORDER BY region, seq) AS id, plan_stops.*
FROM plan_stops
JOIN (SELECT region, max(plan_date) AS plan_date FROM plan_runs WHERE error IS NULL GROUP BY region) latest
    USING (region, plan_date);

\ir solve_region.sql

-- Replaces one region's plan for one day. After an error, the plan that it had stays.
CREATE FUNCTION store_plan(region text, day date, stops cvrptw_stop[], figures jsonb, error text) RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO plan_runs (region, plan_date, figures, error) VALUES (region, day, figures, error);
    IF error IS NOT NULL THEN
        RAISE WARNING 'region % has no new plan for %: %', region, day, error;
        RETURN;
    END IF;
    LOCK plan_stops IN SHARE ROW EXCLUSIVE MODE;  -- two runs at once take turns, and readers never wait
    DELETE FROM plan_stops old WHERE old.region = store_plan.region AND old.plan_date = day;
    INSERT INTO plan_stops SELECT region, day, * FROM unnest(stops);
END $$;

-- A transaction for each region: whatever interrupts the night, a region has its old plan or its new one.
CREATE PROCEDURE plan_day(day date)
LANGUAGE plpgsql AS $$
DECLARE
    region text;
BEGIN
    FOR region IN SELECT name FROM regions ORDER BY name LOOP
        PERFORM store_plan(region, day, stops, figures, error) FROM solve_region(region, day);
        COMMIT;
    END LOOP;
END $$;
