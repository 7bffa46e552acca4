\ Counted loops. The limit and the index are on the return stack, so each of these words
\ finds its own return address on top of them, and must put it back there.

: I        ( -- n )            1 RPICK ;                      COMPILE-ONLY
: J        ( -- n )            3 RPICK ;                      COMPILE-ONLY
: K        ( -- n )            5 RPICK ;                      COMPILE-ONLY
: UNLOOP   ( -- )              R>  R> R> 2DROP  >R ;          COMPILE-ONLY

: (DO)     ( limit start -- )  SWAP  R>  SWAP >R  SWAP >R  >R ;
: (LOOP)   ( -- done? )        R>  R> 1+  DUP >R  SWAP >R  2 RPICK = ;
: (+LOOP)  ( step -- done? )
    DUP 1 RPICK 2 RPICK - CROSSES?  SWAP  R> SWAP  R> + >R  >R ;

\ The words below run while compiling. Each LEAVE has a hole of its own. Until they are
\ filled, each holds the address of the one before, and WAY-OUT that of the last, or -1.
: DO        ( -- outer target kind )
    WAY-OUT @  -1 WAY-OUT !
    POSTPONE (DO)  <MARK  COUNTED OPENS ;                 IMMEDIATE COMPILE-ONLY
: LEAVE     ( -- )
    WAY-OUT @ 0= ABORT" unbalanced control words: LEAVE is outside any DO loop"
    POSTPONE BRANCH  HERE  WAY-OUT @ ,  WAY-OUT ! ;       IMMEDIATE COMPILE-ONLY
: FILL-HOLES  ( hole -- )
    BEGIN DUP 0> WHILE  DUP @  SWAP >RESOLVE  REPEAT DROP ;
: END-LOOP  ( outer target kind xt -- )
    >R  COUNTED CLOSES  R> ,  POSTPONE 0BRANCH <RESOLVE
    WAY-OUT @ FILL-HOLES  WAY-OUT !  POSTPONE UNLOOP ;
: LOOP      ( outer target kind -- )  ['] (LOOP)  END-LOOP ;  IMMEDIATE COMPILE-ONLY
: +LOOP     ( outer target kind -- )  ['] (+LOOP) END-LOOP ;  IMMEDIATE COMPILE-ONLY
