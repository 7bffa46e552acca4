\ Counted loops. While one runs, the return stack holds its limit, and its index on top.

: R@       ( -- n )             R> DUP >R ;                   COMPILE-ONLY
: I        ( -- n )             R@ ;                          COMPILE-ONLY
: J        ( -- n )             R> R>  I  -ROT >R >R ;        COMPILE-ONLY
: K        ( -- n )             R> R>  J  -ROT >R >R ;        COMPILE-ONLY
: UNLOOP   ( -- )               R> R> 2DROP ;                 COMPILE-ONLY

: (DO)     ( limit start -- )   SWAP >R >R ;
: (LOOP)   ( -- done? )         R> 1+  DUP R@ =  SWAP >R ;
: (+LOOP)  ( step -- done? )    R>  2DUP R@ - CROSSES?  -ROT + >R ;

\ The words below run while compiling. Every LEAVE of a loop shares one hole, and DO keeps
\ the hole of the loop outside on the stack.
: DO        ( -- outer target kind )
    WAY-OUT @   HERE WAY-OUT !  0 ,
    POSTPONE (DO)  <MARK  COUNTED OPENS ;                 IMMEDIATE COMPILE-ONLY
: LEAVE     ( -- )
    WAY-OUT @ 0= ABORT" unbalanced control words: LEAVE is outside any DO loop"
    POSTPONE BRANCH  WAY-OUT @ COMPILE, ;                 IMMEDIATE COMPILE-ONLY
: END-LOOP  ( outer target -- )
    POSTPONE 0BRANCH <RESOLVE
    WAY-OUT @ >RESOLVE  WAY-OUT !  POSTPONE UNLOOP ;
: LOOP      ( outer target kind -- )
    COUNTED CLOSES  POSTPONE (LOOP)  END-LOOP ;           IMMEDIATE COMPILE-ONLY
: +LOOP     ( outer target kind -- )
    COUNTED CLOSES  POSTPONE (+LOOP)  END-LOOP ;          IMMEDIATE COMPILE-ONLY
