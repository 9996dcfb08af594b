-- Makes an empty database a worker, which reads the coordinator's tables and stores nothing:
--   psql -v host=... -v port=... -v dbname=... -v user=... -v password=... -f worker.sql
-- The variables say how this server reaches the coordinator.

CREATE EXTENSION IF NOT EXISTS cvrptw CASCADE;
CREATE EXTENSION IF NOT EXISTS postgres_fdw;

CREATE SERVER coordinator FOREIGN DATA WRAPPER postgres_fdw
    OPTIONS (host :'host', port :'port', dbname :'dbname', fetch_size '10000', updatable 'false');
CREATE USER MAPPING FOR CURRENT_USER SERVER coordinator OPTIONS (user :'user', password :'password');
IMPORT FOREIGN SCHEMA public LIMIT TO (regions, depots, vehicles, orders, plan_tasks)
    FROM SERVER coordinator INTO public;

\ir solve_region.sql

-- Reading this view solves. The coordinator's connection says which worker this is.
CREATE VIEW solved_tasks AS
SELECT task.*, result.*
FROM plan_tasks task, solve_region(task.region, task.plan_date) result
WHERE task.worker = current_setting('nightly.worker');
