\ Recursion: a Fibonacci number, the slow way.

: FIB    ( n -- n2 )  DUP 2 < IF EXIT THEN  DUP 1- RECURSE  SWAP 2 - RECURSE + ;
: ROUND  ( -- n )     27 FIB ;
