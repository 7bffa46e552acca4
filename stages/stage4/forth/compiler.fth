\ The compiler. To compile a word is to lay its token down at HERE, like any other cell.

: [  ( -- )  0 STATE ! ;  IMMEDIATE
: ]  ( -- )  1 STATE ! ;

: COMPILE,  ( xt -- )        , ;
: CHAR      ( "name" -- c )  NAME DROP C@ ;

\ A branch is followed by the address to jump to.
: <MARK     ( -- target )  HERE ;
: <RESOLVE  ( target -- )  , ;
: >MARK     ( -- hole )    HERE 0 , ;
: >RESOLVE  ( hole -- )    HERE SWAP ! ;

\ (COMPILE) steps over the token that follows it in its caller's thread, and compiles that.
: (COMPILE)  ( -- )        R>  DUP CELL+ >R  @ , ;
: LITERAL    ( n -- )      (COMPILE) LIT , ;              IMMEDIATE COMPILE-ONLY

\ There is no IF yet, so this branch is compiled by hand.
: POSTPONE  ( "name" -- )
    '  DUP #IMMEDIATE FLAG? 0=
    0BRANCH [ >MARK ]  (COMPILE) (COMPILE)  [ >RESOLVE ]
    , ;                                                   IMMEDIATE COMPILE-ONLY

\ These take over from the two in Rust. OPEN tells an error how much to take back.
: ;  ( -- )
    POSTPONE EXIT  LATESTXT FLAGS@ #HIDDEN NOT AND  LATESTXT FLAGS!
    0 OPEN !  POSTPONE [ ;                                IMMEDIATE COMPILE-ONLY
: :  ( "name" -- )
    HERE  ^DOCOL CREATE,  OPEN !  #HIDDEN LATESTXT FLAGS!  ] ;
