\ Memory, a cell at a time: insertion sort of 1,000 scrambled numbers.

1000 CONSTANT SIZE
CREATE DATA  SIZE CELLS ALLOT

: AT        ( i -- addr )  CELLS DATA + ;
: SCRAMBLE  ( -- )         1  SIZE 0 DO  75 * 74 + 65535 AND  DUP I AT !  LOOP DROP ;
: INSERT    ( i -- )
    DUP AT @ SWAP
    BEGIN  DUP WHILE  2DUP 1- AT @ < WHILE  DUP 1- AT @ OVER AT !  1-  REPEAT THEN
    AT ! ;
: ROUND     ( -- n )
    SCRAMBLE  SIZE 1 DO  I INSERT  LOOP
    0  SIZE 0 DO  I AT @ I * +  LOOP ;
