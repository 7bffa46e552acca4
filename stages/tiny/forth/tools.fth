\ Looking inside. A name is shown as its three letters, and a _ for each that was not kept.

: .S  ( -- )  DEPTH BEGIN DUP WHILE  DUP PICK .  1-  REPEAT DROP ;

: .NIBBLE  ( n -- )       DUP 9 > IF 55 ELSE 48 THEN + EMIT ;
: DUMP     ( addr u -- )
    DUP 0> IF  0 DO  DUP I + C@ 16 /MOD .NIBBLE .NIBBLE SPACE  LOOP CR  ELSE DROP THEN  DROP ;

: FINDABLE?  ( xt -- flag )   \ looks up its own name, by putting that in the kernel's buffer
    DUP 6 - @ -193 AND  DUP 32 AND IF  2DROP FALSE EXIT  THEN  OVER 4 - @ LOOK-UP = ;
: .ID  ( xt -- )
    6 -  DUP C@ 32 MOD  DUP 0= IF  2DROP EXIT  THEN
    0 DO  I 3 < IF  DUP I + 1+ C@  ELSE  [CHAR] _  THEN EMIT  LOOP DROP ;
: WORDS  ( -- )
    LATEST @ BEGIN ?DUP WHILE
        DUP 6 + FINDABLE? IF  DUP 6 + .ID SPACE  THEN  4 + @
    REPEAT CR ;

\ The kernel's nameless words for a number and for the end are at 4004 and 4006 hex.
: .ITEM  ( addr -- next )
    DUP 2+ SWAP @
    DUP 16388 = IF  DROP DUP ? 2+ EXIT  THEN
    DUP ['] (COMPILE) = IF  DROP ." POSTPONE " DUP @ .ID SPACE 2+ EXIT  THEN
    DUP ['] (.") =  OVER ['] (ABORT") = OR IF
        ['] (.") = IF ." ." ELSE ." ABORT" THEN  34 EMIT SPACE
        INLINE -ROT TYPE 34 EMIT SPACE EXIT
    THEN
    DUP IMMEDIATE? IF ." POSTPONE " THEN  DUP .ID SPACE
    DUP ['] BRANCH =  SWAP ['] 0BRANCH =  OR IF  DUP ? 2+  THEN ;
: .WORD  ( xt -- )
    DUP @ ^VALUE =   IF  DUP 2+ ? ." CONSTANT " .ID EXIT  THEN
    DUP @ ^CREATED = IF  ." CREATE " .ID EXIT  THEN
    DUP @ ^COLON <>  IF  .ID ."  is a primitive" EXIT  THEN
    ." : " DUP .ID SPACE  2+
    BEGIN  DUP @ 16390 <>  OVER HERE U< AND  WHILE .ITEM REPEAT DROP  ." ;" ;
: SEE  ( "name" -- )
    '  DUP .WORD  DUP IMMEDIATE? IF ."  IMMEDIATE" THEN
    6 - C@ 64 AND IF ."  COMPILE-ONLY" THEN  CR ;

\ Take down the scaffolding, all but CODE. With so few letters kept, it would be in the way.
HIDE READ     HIDE RPICK    HIDE NAME      HIDE HEADER    HIDE REVEAL     HIDE DP
HIDE LATEST   HIDE OPEN     HIDE STATE     HIDE LAST      HIDE FIRST      HIDE LIMIT
HIDE ^COLON   HIDE ^VALUE   HIDE ^CREATED  HIDE FAIL      HIDE ?NESTED    HIDE ?UNCLOSED
HIDE ?FULL    HIDE FLAG!    HIDE RESTRICT  HIDE (COMPILE) HIDE ?BUILT-IN  HIDE IMMEDIATE?
HIDE DIGITS   HIDE STRING,  HIDE INLINE   HIDE (.")      HIDE (ABORT")   HIDE TYPE
HIDE HOLE     HIDE TARGET   HIDE COUNTED   HIDE OPENS     HIDE CLOSES     HIDE ALL-CLOSED
HIDE #OPEN    HIDE WAY-OUT  HIDE OPPOSITE? HIDE CROSSES?  HIDE END-LOOP   HIDE FILL-HOLES
HIDE (DO)     HIDE (LOOP)   HIDE (+LOOP)   HIDE U<        HIDE FLOOR      HIDE (DOES>)
HIDE .NIBBLE  HIDE .ID      HIDE .ITEM     HIDE .WORD      HIDE FINDABLE?  HIDE LOOK-UP

HERE FENCE !  HIDE FENCE  HIDE HIDE
