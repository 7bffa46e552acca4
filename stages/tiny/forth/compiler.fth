\ The compiler. A word's token is the address of its code field, six bytes into its header.

: HERE      ( -- addr )      DP @ ;
: LATESTXT  ( -- xt )        OPEN @  DUP 0= LATEST @ AND +  6 + ;
: COMPILE,  ( xt -- )        , ;
: CHAR      ( "name" -- c )  NAME FIRST ;

\ The flags share a byte with the length of the name.
: FLAG!         ( mask xt -- )  6 -  TUCK @ OR  SWAP ! ;
: COMPILE-ONLY  ( -- )          64 LATESTXT FLAG! ;
: RESTRICT      ( "name" -- )   64 ' FLAG! ;
: HIDE          ( "name" -- )   32 ' FLAG! ;
RESTRICT EXIT  RESTRICT BRANCH  RESTRICT 0BRANCH  RESTRICT >R  RESTRICT R>  RESTRICT LITERAL

: [  ( -- )  0 STATE ! ;  IMMEDIATE
: ]  ( -- )  1 STATE ! ;

: CONSTANT  ( n "name" -- )  >R  ^VALUE HEADER  R> ,  REVEAL ;
: CREATE    ( "name" -- )    ^CREATED HEADER  0 ,  REVEAL ;
: VARIABLE  ( "name" -- )    CREATE 0 , ;
: VAR       ( "name" -- )    VARIABLE ;

: <MARK     ( -- target )  HERE ;
: >MARK     ( -- hole )    <MARK 0 , ;
: <RESOLVE  ( target -- )  COMPILE, ;
: >RESOLVE  ( hole -- )    <MARK SWAP ! ;

\ Control words without checks, for use until the shared prelude brings the real ones.
: IF     [ ' 0BRANCH ] LITERAL ,  >MARK ;  IMMEDIATE
: THEN   >RESOLVE ;                        IMMEDIATE
: BEGIN  <MARK ;                           IMMEDIATE
: AGAIN  [ ' BRANCH ] LITERAL ,  , ;       IMMEDIATE

: IMMEDIATE?  ( xt -- flag )  6 - C@ 127 > ;
: (COMPILE)   ( -- )          R>  DUP 2+ >R  @ , ;
: POSTPONE    ( "name" -- )
    '  DUP IMMEDIATE? 0= IF  (COMPILE) (COMPILE)  THEN  , ;  IMMEDIATE COMPILE-ONLY
