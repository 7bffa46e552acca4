\ Arithmetic, from + * and /MOD.

: NEGATE  ( n -- -n )       -1 * ;
: -       ( a b -- a-b )    NEGATE + ;
: /       ( a b -- quot )   /MOD NIP ;
: MOD     ( a b -- rem )    /MOD DROP ;

: 1+      ( n -- n+1 )      1 + ;
: 1-      ( n -- n-1 )      -1 + ;
: 2+      ( n -- n+2 )      2 + ;
: 2-      ( n -- n-2 )      -2 + ;
: 2*      ( n -- n*2 )      2 * ;
: 2/      ( n -- n/2 )      2 / ;     \ rounds down, so it is a right shift even below zero

: SQUARE  ( n -- n*n )      DUP * ;
: CUBE    ( n -- n*n*n )    DUP SQUARE * ;
