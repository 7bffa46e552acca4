\ Words that stand for another. The doer field holds its token, or 0 until there is one.

: ALIAS  ( xt "name" -- )  >R  ^DODEFER CREATE,  R> LATESTXT >DOER ! ;
: DEFER  ( "name" -- )     0 ALIAS ;

: IS     ( xt "name" -- )
    '  DUP @ ^DODEFER <> ABORT" IS needs a word made by DEFER or ALIAS"
    >DOER  STATE @ IF  POSTPONE LITERAL POSTPONE !  ELSE  !  THEN ;  IMMEDIATE
