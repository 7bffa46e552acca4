\ Words for variables, from @ and !. Neither cares what an address really is.

: ?   ( addr -- )    @ . ;
: +!  ( n addr -- )  TUCK @ + SWAP ! ;
