\ Locals. They live on a stack of their own, and the compiler knows how deep that is at every
\ point of a definition. So a name becomes a distance from the top, and costs nothing to find.

256 CONSTANT MAX-LOCALS
VARIABLE #LOCALS     \ how many are on that stack here
VARIABLE OWN         \ the first that belongs to the innermost definition
VARIABLE IN-LOOP     \ how many there were at the innermost DO

\ While compiling, each has a slot: its type, and its name as a counted string.
CHAR W CONSTANT A-CELL   CHAR D CONSTANT A-DOUBLE   CHAR F CONSTANT A-FLOAT
MAX-LOCALS 256 * AREA SLOTS
: SLOT  ( n -- addr )  256 * SLOTS + ;

: PUSH-LOCAL  ( addr u type -- )
    #LOCALS @ MAX-LOCALS >= -8 FAIL" too many locals"
    OVER 254 > -19 FAIL" the name of a local is too long"
    #LOCALS @ SLOT TUCK C! 1+ PLACE  1 #LOCALS +!  POSTPONE >LOCAL ;
: NEW-LOCAL   ( addr u type -- )
    DUP A-DOUBLE = IF  PAD 0 A-CELL PUSH-LOCAL  THEN    \ the high cell has no name
    DUP A-FLOAT = IF  POSTPONE F>BITS  THEN  PUSH-LOCAL ;

: LOCAL?  ( addr u -- distance type true | addr u false )
    STATE @ 0= IF  FALSE EXIT  THEN
    #LOCALS @ BEGIN  1- DUP OWN @ >=  WHILE
        3DUP SLOT 1+ COUNT SAME? IF  NIP NIP  #LOCALS @ 1- OVER -  SWAP SLOT C@  TRUE EXIT  THEN
    REPEAT  DROP FALSE ;

: FETCH-LOCAL  ( distance type -- )
    >R  POSTPONE LOCAL@ DUP ,
    R@ A-DOUBLE = IF  POSTPONE LOCAL@ DUP 1+ ,  THEN
    R> A-FLOAT = IF  POSTPONE BITS>F  THEN  DROP ;
: STORE-LOCAL  ( distance type -- )
    DUP A-FLOAT = IF  POSTPONE F>BITS  THEN
    A-DOUBLE = IF  POSTPONE LOCAL! DUP 1+ ,  THEN  POSTPONE LOCAL! , ;

: DO-NAME  ( ... addr u -- ... )  LOCAL? IF FETCH-LOCAL ELSE FORMER THEN ;  OVERRIDE
: ASSIGN   ( ... addr u -- )      LOCAL? IF STORE-LOCAL ELSE FORMER THEN ;  OVERRIDE

\ Where two paths meet, they must have the same locals. So a control structure's kind carries
\ the count from where it opened, and those declared inside it are dropped when it closes.
: ADJUST,  ( n -- )  #LOCALS @ -  ?DUP IF  POSTPONE LOCALS+ ,  THEN ;
: SETTLE   ( n -- )  DUP ADJUST,  #LOCALS ! ;

: OPENS   ( x kind -- x kind2 )
    DUP >R  #LOCALS @ 8 LSHIFT OR  IN-LOOP @ 24 LSHIFT OR
    R> COUNTED = IF  #LOCALS @ IN-LOOP !  THEN  FORMER ;  OVERRIDE
: CLOSES  ( x kind wanted -- x )
    DUP >R OPEN? IF
        DUP 8 RSHIFT $FFFF AND MAX-LOCALS MIN SETTLE
        R@ COUNTED = IF  DUP 24 RSHIFT IN-LOOP !  THEN  255 AND
    THEN  R> FORMER ;  OVERRIDE

\ Each way out drops them too. However EXIT is compiled, it goes through one of these two words.
: COMPILE,   ( xt -- )  DUP ['] EXIT = IF  OWN @ ADJUST,  THEN  , ;  OVERRIDE
: (COMPILE)  ( -- )     R> DUP CELL+ >R  @ COMPILE, ;                OVERRIDE
: LEAVE      ( -- )     WAY-OUT @ IF  IN-LOOP @ ADJUST,  THEN  FORMER ;  OVERRIDE
: DOES>      ( -- )     OWN @ SETTLE  FORMER ;                       OVERRIDE

: NO-LOCALS   ( -- )  0 #LOCALS !  0 OWN ! ;
: END-THREAD  ( -- )  FORMER  OWN @ #LOCALS ! ;  OVERRIDE
: ABANDON     ( -- )  FORMER  NO-LOCALS ;        OVERRIDE
: AFRESH      ( -- )  FORMER  NO-LOCALS ;        OVERRIDE

: (LOCAL)  ( addr u -- )  DUP IF  A-CELL NEW-LOCAL  ELSE  2DROP  THEN ;

\ A declaration may run over several lines, and hold comments.
: NEXT-WORD  ( "name" -- addr u )
    BEGIN  PARSE-NAME DUP 0=  WHILE
        2DROP REFILL 0= -39 FAIL" input ends inside a declaration"
    REPEAT ;
: NEXT-ITEM  ( "name" -- addr u )
    BEGIN  NEXT-WORD  2DUP S" \" SAME? >R  2DUP S" (" SAME? R> OR  WHILE  FOUND EXECUTE  REPEAT ;
: LOCALS|  ( "names" -- )
    BEGIN  NEXT-ITEM 2DUP S" |" SAME? 0=  WHILE (LOCAL) REPEAT 2DROP ;  IMMEDIATE COMPILE-ONLY

: CLOSER?  ( addr u -- flag )  2DUP S" :}" SAME? -ROT  S" }" SAME? OR ;
: TYPE?    ( addr u -- flag )
    2 = IF  DUP 1+ C@ ':' =  S" WCDF" 3 ROLL C@ UPPER SCAN NIP 0<> AND  ELSE  DROP FALSE  THEN ;
: ZERO,    ( type -- )
    DUP A-FLOAT = IF  DROP 0E POSTPONE FLITERAL EXIT  THEN
    A-DOUBLE = IF  0 POSTPONE LITERAL  THEN  0 POSTPONE LITERAL ;

\ The last name takes the top of the stack, so each waits here until those after it are made.
: DECLARE  ( unset? "names" -- )
    NEXT-ITEM
    2DUP S" |"  SAME? IF  3DROP TRUE RECURSE EXIT  THEN
    2DUP S" --" SAME? IF  BEGIN  2DROP NEXT-WORD 2DUP CLOSER?  UNTIL  THEN
    2DUP CLOSER? IF  3DROP EXIT  THEN
    2DUP TYPE? IF  DROP C@ UPPER >R NEXT-ITEM  ELSE  A-CELL >R  THEN
    NO-TEXT 2SWAP +TEXT 2>R  DUP >R RECURSE
    R> 2R> R> 3 ROLL IF  DUP ZERO,  THEN  NEW-LOCAL ;
: {:  ( "names" -- )  FALSE DECLARE ;  IMMEDIATE COMPILE-ONLY
