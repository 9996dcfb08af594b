/* To teach cvrptw_import_sheet a header, add its name here. For a new column, add a row. */
#include "formats/sheet/vocabulary.h"

#include <string.h>

const InputKind INPUT_KINDS[SHEET_KIND_COUNT] = {
    [SHEET_TIME_WINDOWS] = {"time windows", "customer_id", false},
    [SHEET_BREAKS] = {"breaks", "duration", false},
    [SHEET_MATRIX] = {"travel times or distances", "start_vid end_vid", false},
    [SHEET_TRAFFIC] = {"traffic", "from_time speed_factor", false},
    [SHEET_CUSTOMERS] = {"customers", "", true},
    [SHEET_VEHICLES] = {"vehicles", "", true},
    [SHEET_DEPOTS] = {"depots", "", true},
};

enum {
    WINDOWS = 1 << SHEET_TIME_WINDOWS,
    BREAKS = 1 << SHEET_BREAKS,
    MATRIX = 1 << SHEET_MATRIX,
    CUSTOMERS = 1 << SHEET_CUSTOMERS,
    VEHICLES = 1 << SHEET_VEHICLES,
    DEPOTS = 1 << SHEET_DEPOTS,
    TRAFFIC = 1 << SHEET_TRAFFIC,
    SITES = CUSTOMERS | DEPOTS,
    TIMED = SITES | VEHICLES | WINDOWS | BREAKS,
};

#define ROW_NAMES "no nr number ref reference code name"
#define DEPOT_NAMES "depot_id depot depot_no depot_code depot_name warehouse warehouse_id hub"
#define LOADING_DEPOTS "loading_depot load_depot supply_depot"
#define HOMES                                                                                                \
    "home home_id home_base home_location start_location start_point start_place starts_from start_from "    \
    "starts_at start_at start"
#define LATENESS_RATES                                                                                       \
    "lateness_cost late_cost cost_of_lateness lateness_penalty late_penalty penalty_for_lateness "           \
    "lateness_rate late_fee late_charge delay_cost delay_penalty"
#define OVERTIME_RATES                                                                                       \
    "overtime_cost overtime_rate overtime_pay overtime_premium overtime_surcharge ot_rate ot_cost "          \
    "uberstundenzuschlag"
#define PICKUP_ROWS                                                                                          \
    "pickup_order pickup_order_id pickup_order_no pickup_stop pickup_stop_id pickup_stop_no pickup_job "     \
    "pickup_job_id pickup_job_no abholauftrag"
#define WORK_SPELLS "break_after break_every rest_after rest_every"

const Term TERMS[] = {
    {"id", CUSTOMERS, FORM_ID,
     .names = "order_no order_id order_number order_nr order_num order_ref order_reference delivery_no "
              "delivery_id "
              "delivery_number job_no job_id job_number stop_id shipment_no shipment_id shipment_number "
              "consignment_no auftragsnummer auftrags_nr bestellnummer bestell_nr no_commande no_de_commande",
     .vague_names =
         "order job shipment consignment auftrag commande pedido customer_id customer_no customer_number "
         "customer_code cust_no client_id client_no kundennummer kunden_nr invoice_no stop_no stop " ROW_NAMES
         " customer customer_name client kunde store shop"},
    {"id", CUSTOMERS, FORM_ID, .vague_names = "site", .is_last_resort = true},
    {"id", VEHICLES, FORM_ID,
     .names = VEHICLE_NAMES
     " fleet_no fahrzeug vehicule vehiculo veiculo veicolo mezzo voertuig technician engineer",
     .vague_names =
         "registration reg reg_no plate number_plate licence_plate license_plate kennzeichen " ROW_NAMES
         " driver vehicle_type"},
    {"id", DEPOTS, FORM_ID, .names = DEPOT_NAMES " lager", .vague_names = ROW_NAMES " site branch"},
    {"customer_id", WINDOWS, FORM_WORDS, .names = "customer_key"},
    {"node_id", SITES, FORM_WORDS, .names = ""},

    {"lat", SITES, FORM_DEGREES,
     .names = "latitude gps_lat gps_latitude geo_lat delivery_lat delivery_latitude customer_lat "
              "customer_latitude "
              "breitengrad latitud latitudine breedtegraad",
     .vague_names = "depot_lat depot_latitude"},
    {"lon", SITES, FORM_DEGREES,
     .names = "longitude lng long gps_lon gps_lng gps_long gps_longitude geo_lon geo_lng delivery_lon "
              "delivery_lng "
              "delivery_long delivery_longitude customer_lon customer_lng customer_longitude langengrad "
              "laengengrad longitud longitudine lengtegraad",
     .vague_names = "depot_lon depot_lng depot_longitude"},
    {"x", SITES, FORM_COORDINATE, .names = "x_coord x_coordinate coord_x easting"},
    {"y", SITES, FORM_COORDINATE, .names = "y_coord y_coordinate coord_y northing"},
    {"lon", SITES, FORM_PAIR, .second = "lat",
     .names = "lon_lat long_lat lng_lat longitude_latitude coordinates_lon_lat coordinates_long_lat "
              "coordinates_lng_lat"},
    {"lat", SITES, FORM_PAIR, .second = "lon", .names = "lat_long lat_lon lat_lng latitude_longitude",
     .vague_names =
         "coordinates coords gps gps_coordinates geolocation geocode location position koordinaten "
         "coordonnees coordenadas"},
    {"x", SITES, FORM_PAIR, .second = "y", .names = "x_y"},
    {"geom", SITES, FORM_GEOMETRY, .vague_names = "wkt geometry the_geom location"},

    {"time_window", TIMED, FORM_WINDOW,
     .names = "time_windows delivery_window service_window delivery_time_window time_slot delivery_slot "
              "opening_hours opening_times "
              "zeitfenster lieferfenster creneau plage_horaire",
     .vague_names = "window slot tw from_to delivery_time delivery_hours business_hours working_hours "
                    "operating_hours hours time horario"},
    {"time_window", VEHICLES, FORM_WINDOW,
     .vague_names = "shift shift_time shift_hours schicht arbeitszeit turno jornada"},
    {"tw_open", TIMED, FORM_TIME,
     .names = "tw_start tw_from tw_early window_start window_from window_open window_opens time_window_start "
              "time_window_from time_window_open delivery_window_start delivery_window_from earliest_time "
              "earliest_arrival not_before zeitfenster_von",
     .vague_names = "time_from from_time booked_from deliver_after deliver_from delivery_from earliest "
                    "earliest_delivery ready_time open opens "
                    "open_from open_time opening opening_time start_time from start von"},
    {"tw_close", TIMED, FORM_TIME,
     .names = "tw_end tw_to tw_late window_end window_to window_close window_closes time_window_end "
              "time_window_to "
              "time_window_close delivery_window_end delivery_window_to latest_time latest_arrival not_after "
              "zeitfenster_bis",
     .vague_names =
         "time_to to_time booked_to deliver_before deliver_to delivery_to deliver_by deliver_until latest "
         "latest_delivery due_time "
         "due_date due deadline close closes open_until close_time closing closing_time end_time to until "
         "till end bis"},
    {"tw_open", VEHICLES, FORM_TIME, .names = "shift_start shift_from shift_begin",
     .vague_names = "available_from"},
    {"tw_close", VEHICLES, FORM_TIME, .names = "shift_end shift_to shift_finish",
     .vague_names = "available_to available_until finish finish_time"},

    {"service_time", CUSTOMERS, FORM_DURATION,
     .names = "service_duration stop_time stop_duration time_on_site time_at_stop dwell_time unloading_time "
              "unload_time visit_duration servicezeit standzeit entladezeit temps_de_service",
     .vague_names = "service duration unloading dwell", .unit_names = "stop on_site"},
    {"service_time", DEPOTS, FORM_DURATION, .names = "loading_time load_time ladezeit",
     .vague_names = "loading"},
    {"setup_time", CUSTOMERS, FORM_DURATION,
     .names = "setup_duration parking_time parking_duration time_to_park rustzeit ruestzeit",
     .vague_names = "setup", .unit_names = "parking"},
    {"soft_close", CUSTOMERS, FORM_TIME, .partner = "cost_per_lateness",
     .names = "soft_deadline soft_due_time soft_tw_close soft_window_end soft_latest",
     .vague_names =
         "late_after late_from preferred_by preferred_latest promised_by promised_time target_time"},
    {"cost_per_lateness", CUSTOMERS, FORM_MONEY, .per = "h", .unit_names = LATENESS_RATES " lateness late",
     .doubtful_names = LATENESS_RATES,
     .advice = "Give the cost of lateness with the time that it is for, as in \"Late penalty per minute\"."},
    {"demand", CUSTOMERS, FORM_LOAD, .vague_names = "load delivery quantity qty order_size menge quantite",
     .unit_names = "_ load delivery quantity qty menge no_of number_of no total"},
    {"demand", CUSTOMERS, FORM_LOAD, .measure = "kg",
     .names = "total_weight gross_weight order_weight delivery_weight weight wt mass gewicht poids peso",
     .vague_names = "net_weight"},
    {"demand", CUSTOMERS, FORM_LOAD, .measure = "m3",
     .names = "total_volume order_volume delivery_volume volume vol cube volumen"},
    {"pickup", CUSTOMERS, FORM_LOAD, .vague_names = "collection collect returns pickup_quantity pickup_qty",
     .unit_names = "waste refuse rubbish garbage trash recycling collected abfall"},
    {"pickup", CUSTOMERS, FORM_LOAD, .measure = "kg",
     .names = "pickup_weight collection_weight return_weight"},
    {"pickup", CUSTOMERS, FORM_LOAD, .measure = "m3",
     .names = "pickup_volume collection_volume return_volume"},
    {"pickup_id", CUSTOMERS, FORM_OTHER_ID,
     .vague_names = PICKUP_ROWS
     " pickup_no pickup_nr pickup_number pickup_ref pickup_reference pickup_from "
     "pickup_at picked_up_at pickup_point pickup_location collect_from collected_from collection_id "
     "collection_no collection_ref abholung_nr",
     .doubtful_names = PICKUP_ROWS
     " paired_with paired_order linked_order linked_job linked_stop pair_id pair_no "
     "pickup_lat pickup_latitude pickup_lat_long pickup_lat_lon pickup_coordinates "
     "from_lat from_latitude origin_lat origin_latitude collection_lat dropoff_lat dropoff_latitude",
     .advice = "Give a pickup a row of its own, and that row's id as pickup_id in the row of its delivery."},
    {"release_time", CUSTOMERS, FORM_TIME, .vague_names = "release available_at goods_ready"},
    {"skills", CUSTOMERS, FORM_WORDS,
     .names = "skill required_skills skills_required required_equipment requires"},
    {"prize", CUSTOMERS, FORM_MONEY, .vague_names = "drop_penalty"},
    {"priority", CUSTOMERS, FORM_NUMBER, .vague_names = "prio prioritat priorite prioridad"},
    {"vehicle_id", CUSTOMERS, FORM_WORDS, .names = "assigned_vehicle required_vehicle fixed_vehicle"},
    {"depot_id", CUSTOMERS, FORM_DEPOT,
     .names = "depot_no depot_code warehouse_id " LOADING_DEPOTS
              " from_depot source_depot origin_depot from_warehouse source_warehouse",
     .vague_names = "depot depot_name warehouse hub lager ship_from ships_from load_at"},

    {"capacity", VEHICLES, FORM_LOAD,
     .names = "vehicle_capacity load_capacity max_capacity max_load cap kapazitat "
              "capacite capacidad capacidade capacita capaciteit",
     .unit_names = "_ max maximum"},
    {"capacity", VEHICLES, FORM_LOAD, .measure = "kg",
     .names = "payload max_payload weight_capacity capacity_weight max_weight maximum_weight weight_limit "
              "nutzlast "
              "charge_utile carga_maxima carga_util portata laadvermogen"},
    {"capacity", VEHICLES, FORM_LOAD, .measure = "m3",
     .names =
         "volume_capacity capacity_volume max_volume maximum_volume load_volume cargo_volume volume_limit "
         "ladevolumen",
     .vague_names = "volume"},
    {"count", VEHICLES, FORM_NUMBER,
     .names = "vehicle_count number_of_vehicles no_of_vehicles number_available",
     .vague_names = "quantity qty how_many anzahl"},
    /* A vehicle that names only one place is based there, so depot_id comes first and takes a start too. */
    {"depot_id", VEHICLES, FORM_DEPOT, .names = DEPOT_NAMES " " LOADING_DEPOTS " home_depot base start_depot",
     .vague_names = "store tip disposal_site landfill transfer_station plant yard " HOMES},
    {"start_depot_id", VEHICLES, FORM_DEPOT, .names = "start_depot home_depot", .vague_names = HOMES " yard"},
    {"end_depot_id", VEHICLES, FORM_DEPOT, .names = "end_depot finish_depot",
     .vague_names = "end_location end_point end_place finish_location ends_at end_at end"},
    {"open_route", VEHICLES, FORM_WORDS, .names = "one_way"},
    {"max_duration", VEHICLES, FORM_DURATION,
     .names = "maximum_duration max_time max_route_duration max_route_time max_working_time max_shift "
              "shift_length "
              "shift_duration",
     .unit_names = "max maximum max_working", .doubtful_names = "max_work",
     .advice = "For the longest route, name it max_duration with its unit. A break after so much work is "
               "max_work in a sheet of breaks."},
    {"regular_duration", VEHICLES, FORM_DURATION, .partner = "cost_per_overtime",
     .names = "regular_time regular_working_time regular_shift_length normal_duration standard_duration "
              "regelarbeitszeit",
     .unit_names = "regular normal standard contract contracted regular_working normal_working regular_hours "
                   "normal_hours standard_hours contracted_hours overtime_after overtime_threshold"},
    {"max_distance", VEHICLES, FORM_DISTANCE, .names = "maximum_distance max_range distance_limit reichweite",
     .vague_names = "range", .unit_names = "max maximum"},
    {"max_stops", VEHICLES, FORM_NUMBER,
     .names = "maximum_stops max_orders max_deliveries max_drops max_customers max_visits"},
    {"max_trips", VEHICLES, FORM_NUMBER, .names = "maximum_trips", .vague_names = "trips"},
    {"skills", VEHICLES, FORM_WORDS, .names = "skill equipment capabilities"},
    {"profile", VEHICLES | MATRIX, FORM_WORDS,
     .names = "vehicle_profile routing_profile travel_profile profil"},
    {"speed_factor", VEHICLES | TRAFFIC, FORM_NUMBER,
     .names = "speed_multiplier speed_ratio relative_speed geschwindigkeitsfaktor"},
    {"cost_per_distance", VEHICLES, FORM_MONEY, .per = "km",
     .unit_names = "_ cost rate price variable_cost kosten"},
    {"cost_per_time", VEHICLES, FORM_MONEY, .per = "h",
     .unit_names = "_ cost rate price wage driver_cost kosten"},
    {"cost_per_overtime", VEHICLES, FORM_MONEY, .per = "h", .unit_names = OVERTIME_RATES " overtime",
     .doubtful_names = OVERTIME_RATES,
     .advice = "Give what overtime costs on top of the usual rate, and for what time, as in \"Overtime cost "
               "per hour\"."},
    {"fixed_cost", VEHICLES, FORM_MONEY, .names = "fixed_costs cost_per_day daily_cost day_rate fixkosten"},

    {"vehicle_id", BREAKS, FORM_WORDS, .names = VEHICLE_NAMES},
    {"duration", BREAKS, FORM_DURATION, .names = "break_duration break_length",
     .vague_names = "break length"},
    /* "Break after" alone may be a time of day, and driving is only a part of work. */
    {"max_work", BREAKS, FORM_DURATION,
     .names = "maximum_work max_work_time max_working_time max_continuous_work work_limit work_before_break",
     .unit_names = WORK_SPELLS " after every after_work after_working max_working",
     .doubtful_names = WORK_SPELLS " after every max_driving max_driving_time max_drive_time",
     .advice = "For a break after so much driving, service and loading together, name it \"Max work (h)\"."},

    {"start_vid", MATRIX, FORM_WORDS, .names = "from_id from_node origin_id origin from"},
    {"end_vid", MATRIX, FORM_WORDS, .names = "to_id to_node destination_id destination to"},
    {"duration", MATRIX, FORM_DURATION, .names = "travel_time driving_time drive_time", .vague_names = "time",
     .unit_names = "_"},
    {"distance", MATRIX, FORM_DISTANCE, .names = "driving_distance", .unit_names = "_"},
    {"agg_cost", MATRIX, FORM_NUMBER, .names = ""},

    {"traffic_class", MATRIX | TRAFFIC, FORM_WORDS, .names = "traffic_category congestion_class"},
    {"traffic_class", TRAFFIC, FORM_WORDS, .vague_names = "road_class road_type class"},
    {"from_time", TRAFFIC, FORM_TIME, .vague_names = "time_from from start_time start time_of_day time"},
    {0}};

const Term *term_named(const char *column)
{
    const Term *term = TERMS;
    while (term->column && strcmp(term->column, column) != 0)
        term++;
    return term->column ? term : NULL;
}
