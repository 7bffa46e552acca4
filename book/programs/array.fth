\ n ARRAY NAME makes an array of n zeros. i NAME is the address of its i-th cell.

: ARRAY  ( n "name" -- )
    CREATE  DUP ,  BEGIN DUP 0> WHILE  0 , 1-  REPEAT DROP
    DOES>  ( i array -- addr )
        2DUP @ >=  2 PICK 0<  OR ABORT" index out of range"
        SWAP 1+ CELLS + ;

11 ARRAY WAYS   \ how many throws of two dice give each sum, from 2 to 12

: THROWS  ( -- )  6 0 DO  6 0 DO  1  I J + WAYS +!  LOOP LOOP ;
: SHOW    ( -- )  11 0 DO  I WAYS ?  LOOP CR ;

THROWS SHOW
