\ Printing, and text in a thread: a cell for its length, and then its bytes.

\ Digits are taken from the negative number, since -32768 has no positive twin.
: DIGITS  ( -n -- )
    -10 /MOD  DUP IF  DUP NEGATE [ LATESTXT , ]  THEN DROP  NEGATE 48 + EMIT ;
: .       ( n -- )  DUP 0< IF  45 EMIT NEGATE  THEN  NEGATE DIGITS SPACE ;

: TYPE    ( addr u -- )
    BEGIN  DUP 0= IF 2DROP EXIT THEN  SWAP DUP C@ EMIT 1+  SWAP 1-  AGAIN ;

: STRING,  ( "text" -- )
    HERE 0 ,
    BEGIN
        LAST 10 = ?UNCLOSED
        READ 34 = IF  HERE OVER - 2- SWAP !  EXIT  THEN
        LAST ,  HERE 1- DP !
    AGAIN ;
: INLINE   ( addr -- text u next )  DUP 2+  SWAP @  2DUP + ;

: (.")      ( -- )         R> INLINE >R  TYPE ;
: ."        ( "text" -- )
    STATE @ IF  POSTPONE (.") STRING, EXIT  THEN
    HERE STRING,  DUP DP !  INLINE DROP TYPE ;  IMMEDIATE

: (ABORT")  ( flag -- )    R> INLINE >R  ROT IF FAIL THEN  2DROP ;
: ABORT"    ( "text" -- )  POSTPONE (ABORT") STRING, ;  IMMEDIATE COMPILE-ONLY
