\ Definitions, with and without a name, and taking them back.

VARIABLE DEFINING    \ the xt of the newest colon definition
: LATESTXT  ( -- xt )  LATESTXT DEFINING @ MAX ;
: RECURSE   ( -- )     LATESTXT , ;                       IMMEDIATE COMPILE-ONLY
: REVEAL    ( -- )     LATESTXT FLAGS@ #HIDDEN INVERT AND  LATESTXT FLAGS! ;

: BEGIN-THREAD  ( xt -- )  DEFINING !  0 #OPEN !  0 WAY-OUT !  ] ;
: END-THREAD    ( -- )     ALL-CLOSED  POSTPONE EXIT ;

\ A header that is in no list. Its link of 0 doubles as an empty name.
: NAMELESS,  ( -- xt )  ALIGN HERE  0 , , 0 ,  HERE  ^DOCOL , 0 , ;

: ;        ( -- )         END-THREAD REVEAL  0 OPEN !  POSTPONE [ ;  IMMEDIATE COMPILE-ONLY
: :        ( "name" -- )  :  LATEST @ LINK> BEGIN-THREAD ;
: :NONAME  ( -- xt )      OPEN @ ?NESTED  HERE OPEN !  NAMELESS, DUP BEGIN-THREAD ;

: FOUND      ( addr u -- xt )  2DUP FIND-NAME  DUP 0= 2SWAP ?UNKNOWN  LINK> ;
: [COMPILE]  ( "name" -- )     ' COMPILE, ;               IMMEDIATE COMPILE-ONLY

\ Removes all from an address on. A word set that remembers such things overrides this.
: CUT-BACK  ( addr -- )
    BEGIN  LATEST @ OVER U> WHILE  LATEST @ @ LATEST !  REPEAT
    HERE - ALLOT  0 DEFINING ! ;
: UNMAKE    ( xt -- )
    DUP FENCE @ <  OVER NAME-OF ?BUILT-IN  OPEN @ ?NESTED  >NAME @ CUT-BACK ;
: FORGET    ( "name" -- )  ' UNMAKE ;

: ABANDON   ( -- )  OPEN @ IF  OPEN @ CUT-BACK  0 OPEN !  THEN  POSTPONE [ ;
