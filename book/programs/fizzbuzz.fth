\ Count from 1, but say Fizz for multiples of 3, Buzz for those of 5, and both for both.

: DIVIDES?  ( n d -- flag )  MOD 0= ;
: FIZZ?     ( n -- flag )    3 DIVIDES?  DUP IF ." Fizz" THEN ;
: BUZZ?     ( n -- flag )    5 DIVIDES?  DUP IF ." Buzz" THEN ;
: SAY       ( n -- )         DUP FIZZ?  OVER BUZZ?  OR IF DROP SPACE ELSE . THEN ;
: FIZZBUZZ  ( last -- )      1+ 1 DO  I SAY  LOOP CR ;

15 FIZZBUZZ
