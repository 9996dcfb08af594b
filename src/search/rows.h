/* What a part works out about a customer when it is first needed: its legs, and who is near. */
#ifndef CVRPTW_SEARCH_ROWS_H
#define CVRPTW_SEARCH_ROWS_H

#include "search/part.h"

/* After the nodes are laid. What is known of the customers stays if they are those of the part before. */
void rows_reset(Part *part, bool same_customers);

/* With its rows and blocks. */
Query *part_query(Part *part, int32_t customer);
/* Every customer, itself first and then the nearest. */
const int16_t *part_neighbours(Part *part, int32_t customer);

#endif
