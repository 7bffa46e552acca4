\ Laying out data. An address counts bytes, and a cell is eight of them.

: CELLS    ( n -- size )      8 * ;
: CELL+    ( addr -- addr2 )  8 + ;
: ALIGNED  ( addr -- addr2 )  7 + -8 AND ;      \ up to a multiple of 8

: HERE     ( -- addr )        DP @ ;
: ,        ( n -- )           HERE 8 ALLOT ! ;
: C,       ( char -- )        HERE 1 ALLOT C! ;
: ALIGN    ( -- )             HERE ALIGNED HERE - ALLOT ;
: TEXT,    ( addr u -- )      HERE OVER ALLOT SWAP MOVE ;

: DECIMAL  ( -- )             10 BASE ! ;
: HEX      ( -- )             16 BASE ! ;
