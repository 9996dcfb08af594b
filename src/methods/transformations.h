/*
 * The four moves of two_stage_sa. Nearly all that could be drawn are late or far too long, so a screen
 * without branches first throws those out, for one customer and many partners at once.
 */
#ifndef CVRPTW_METHODS_TRANSFORMATIONS_H
#define CVRPTW_METHODS_TRANSFORMATIONS_H

#include "methods/change.h"

/* What a customer does with its partner. */
typedef enum Transformation {
    GO_BEFORE, /* T1 */
    GO_AFTER,  /* T1 */
    SWAP,      /* T2 */
    LINK,      /* a leg between the two, by a reversal within a tour (T3) or an exchange of tails (T4) */
    TRANSFORMATION_COUNT
} Transformation;

typedef struct Proposal {
    int32_t partner;
    Transformation transformation;
} Proposal;

enum { MAX_PARTNERS = 50, MAX_PROPOSALS = TRANSFORMATION_COUNT * MAX_PARTNERS };

typedef struct Screen {
    int32_t customer;
    const int32_t *partners;
    int32_t partner_count;
    double allowed; /* the distance that a move may add */
    int32_t exempt; /* a tour whose moves with others may add any, or NONE */
    bool within;    /* whether to try the partners on the customer's own tour too */
} Screen;

/* Lists the moves that may fit and be allowed, and returns how many. They are still to be tested in full. */
int32_t screen_moves(const Tours *tours, const Screen *screen, Proposal proposals[MAX_PROPOSALS]);
void change_by_proposal(Change *change, const Tours *tours, int32_t customer, Proposal proposal);

#endif
