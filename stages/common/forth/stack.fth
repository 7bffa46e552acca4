\ Stack words. n PICK copies the cell that lies n below the top, and n ROLL moves it.

: DUP    ( a -- a a )            0 PICK ;
: OVER   ( a b -- a b a )        1 PICK ;
: SWAP   ( a b -- b a )          1 ROLL ;
: ROT    ( a b c -- b c a )      2 ROLL ;

: -ROT   ( a b c -- c a b )      ROT ROT ;
: NIP    ( a b -- b )            SWAP DROP ;
: TUCK   ( a b -- b a b )        SWAP OVER ;

\ Each PICK or ROLL brings the next cell to the same distance, so the number repeats.
: 2DUP   ( a b -- a b a b )          1 PICK 1 PICK ;
: 3DUP   ( a b c -- a b c a b c )    2 PICK 2 PICK 2 PICK ;
: 2OVER  ( a b c d -- a b c d a b )  3 PICK 3 PICK ;
: 2SWAP  ( a b c d -- c d a b )      3 ROLL 3 ROLL ;

: 2DROP  ( a b -- )              DROP DROP ;
: 3DROP  ( a b c -- )            2DROP DROP ;
