\ Decisions and open loops, from BRANCH and 0BRANCH.
\ The stack comments show what each word does while compiling.

: IF      ( -- hole kind )
    POSTPONE 0BRANCH >MARK  HOLE OPENS ;                  IMMEDIATE COMPILE-ONLY
: THEN    ( hole kind -- )
    HOLE CLOSES  >RESOLVE ;                               IMMEDIATE COMPILE-ONLY
: ELSE    ( hole kind -- hole2 kind )
    HOLE CLOSES  POSTPONE BRANCH >MARK
    SWAP >RESOLVE  HOLE OPENS ;                           IMMEDIATE COMPILE-ONLY

: BEGIN   ( -- target kind )
    <MARK  TARGET OPENS ;                                 IMMEDIATE COMPILE-ONLY
: AGAIN   ( target kind -- )
    TARGET CLOSES  POSTPONE BRANCH <RESOLVE ;             IMMEDIATE COMPILE-ONLY
: UNTIL   ( target kind -- )
    TARGET CLOSES  POSTPONE 0BRANCH <RESOLVE ;            IMMEDIATE COMPILE-ONLY

\ WHILE is an IF that slips its hole under the loop's target, so the loop is closed first.
: WHILE   ( target kind -- hole kind target kind )
    TARGET CLOSES  POSTPONE IF  ROT TARGET OPENS ;        IMMEDIATE COMPILE-ONLY
: REPEAT  ( hole kind target kind -- )
    POSTPONE AGAIN  POSTPONE THEN ;                       IMMEDIATE COMPILE-ONLY
