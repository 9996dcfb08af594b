-- Stand-ins for your own tables, with tomorrow's orders for four regions. The job needs `regions`; the
-- other names appear only in solve_region.sql and worker.sql.

CREATE TABLE regions (
    name       text PRIMARY KEY,
    time_zone  text NOT NULL,
    time_limit interval,  -- with neither limit, the budget follows the region's size
    iterations bigint
);

CREATE TABLE depots (
    id       integer PRIMARY KEY,
    region   text NOT NULL REFERENCES regions,
    geom     geometry(Point, 4326),
    tw_open  time,
    tw_close time
);

CREATE TABLE vehicles (
    id       integer PRIMARY KEY,
    depot_id integer NOT NULL REFERENCES depots,
    count    integer,
    capacity numeric
);

CREATE TABLE orders (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    region        text NOT NULL REFERENCES regions,
    delivery_date date NOT NULL,
    geom          geometry(Point, 4326),
    demand        numeric,
    service_time  interval,
    tw_open       time,
    tw_close      time
);
CREATE INDEX ON orders (region, delivery_date);

INSERT INTO regions
VALUES ('Berlin', 'Europe/Berlin'), ('Lisbon', 'Europe/Lisbon'),
       ('Madrid', 'Europe/Madrid'), ('Warsaw', 'Europe/Warsaw');

INSERT INTO depots
VALUES (1, 'Berlin', ST_Point(13.40, 52.52, 4326), '07:00', '19:00'),
       (2, 'Lisbon', ST_Point(-9.20, 38.80, 4326), '07:00', '19:00'),
       (3, 'Madrid', ST_Point(-3.70, 40.42, 4326), '07:00', '19:00'),
       (4, 'Warsaw', ST_Point(21.01, 52.23, 4326), '07:00', '19:00');

INSERT INTO vehicles SELECT id, id, 20, 100 FROM depots;

-- A spiral of 25 orders around each depot, each with a window of three hours.
INSERT INTO orders (region, delivery_date, geom, demand, service_time, tw_open, tw_close)
SELECT region, current_date + 1, ST_Translate(geom, 0.012 * sqrt(n) * cos(2.4 * n), 0.008 * sqrt(n) * sin(2.4 * n)),
       5 + n % 9, '5 min', time '08:00' + n % 7 * interval '1 h', time '11:00' + n % 7 * interval '1 h'
FROM depots, generate_series(1, 25) n;
