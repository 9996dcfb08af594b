-- Starts the job every evening at 20:00 GMT, which is pg_cron's clock. Run this in cron.database_name.

CREATE EXTENSION IF NOT EXISTS pg_cron;
SELECT cron.schedule('plan tomorrow', '0 20 * * *', 'CALL plan_day(current_date + 1)');
