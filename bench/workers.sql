-- The nightly example on one thread, alone and then on its workers. Run it on the coordinator.
UPDATE regions SET iterations = 400000;
SET cvrptw.threads = 1;
\timing on
CALL plan_day(current_date + 1);
CALL plan_day_on_workers(current_date + 1);
