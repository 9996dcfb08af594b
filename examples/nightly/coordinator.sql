-- Spreads the job of job.sql over worker servers: CALL plan_day_on_workers(current_date + 1).
-- Each worker is a partition of worker_results, and asynchronous append reads all partitions at once.

CREATE EXTENSION IF NOT EXISTS postgres_fdw;

-- Who plans which region, in which round. The workers read it.
CREATE TABLE plan_tasks (
    plan_date date,
    region    text,
    worker    text NOT NULL,
    round     integer NOT NULL,
    PRIMARY KEY (plan_date, region)
);

CREATE TABLE worker_results (LIKE plan_tasks, stops cvrptw_stop[], figures jsonb, error text)
PARTITION BY LIST (worker);

-- A worker is one connection, so add a server with many cores several times, under different names.
-- DROP SERVER name CASCADE removes it.
CREATE PROCEDURE add_worker(name text, host text, port integer, dbname text, username text, password text)
LANGUAGE plpgsql AS $$
BEGIN
    IF name !~ '^\w{1,50}$' THEN
        RAISE 'a worker''s name is up to 50 letters, digits and underscores';
    END IF;
    EXECUTE format($sql$
        CREATE SERVER %1$I FOREIGN DATA WRAPPER postgres_fdw OPTIONS (
            host %2$L, port %3$L, dbname %4$L, async_capable 'true', options '-c nightly.worker=%1$s',
            connect_timeout '10', keepalives_idle '30', keepalives_interval '10', keepalives_count '3');
        CREATE USER MAPPING FOR CURRENT_USER SERVER %1$I OPTIONS (user %5$L, password %6$L);
        CREATE FOREIGN TABLE %7$I PARTITION OF worker_results FOR VALUES IN (%1$L)
            SERVER %1$I OPTIONS (schema_name 'public', table_name 'solved_tasks')
        $sql$, name, host, port, dbname, username, password, 'results_' || name);
END $$;

-- A transaction for each round of one region a worker: a worker that dies costs only that round.
CREATE PROCEDURE plan_day_on_workers(day date)
LANGUAGE plpgsql AS $$
DECLARE
    workers text[] := ARRAY(
        SELECT srvname FROM pg_inherits
        JOIN pg_foreign_table ON ftrelid = inhrelid JOIN pg_foreign_server server ON server.oid = ftserver
        WHERE inhparent = 'worker_results'::regclass ORDER BY srvname);
    this_round integer;
    results worker_results[];
BEGIN
    IF workers = '{}' THEN
        RAISE 'there are no workers' USING HINT = 'Call add_worker().';
    END IF;
    -- A round lasts as long as its slowest region, so regions with like limits go together.
    DELETE FROM plan_tasks WHERE plan_date = day;
    INSERT INTO plan_tasks
    SELECT day, name, workers[1 + n % cardinality(workers)], n / cardinality(workers)
    FROM (SELECT name, row_number() OVER (ORDER BY time_limit, iterations, name) - 1 AS n FROM regions) ranked;
    COMMIT;

    FOR this_round IN SELECT DISTINCT round FROM plan_tasks WHERE plan_date = day ORDER BY round LOOP
        results := ARRAY(SELECT r FROM worker_results r WHERE plan_date = day AND round = this_round);
        PERFORM store_plan(region, day, stops, figures, error) FROM unnest(results);
        COMMIT;
    END LOOP;
END $$;
