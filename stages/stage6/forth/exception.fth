\ CATCH leaves a frame on the return stack. UNWIND cuts the return stack back to the newest
\ frame, so that its own EXIT returns from that CATCH.

VARIABLE HANDLER   \ the depth of the return stack at the newest frame, or 0

: CATCH  ( ... xt -- ... 0 | ... n )
    DEPTH 1- >R  FDEPTH >R  LDEPTH >R  OPEN @ >R  OUTER @ >R
    HANDLER @ >R  RDEPTH HANDLER !
    EXECUTE
    R> HANDLER !  RDROP RDROP RDROP RDROP RDROP  0 ;

: BACK-TO  ( outer -- )  BEGIN  OUTER @ OVER U>  WHILE UNNEST REPEAT  DROP  READER @ 'INSTREAM ! ;

VARIABLE EXCEPTIONS   \ the newest code that was given a text: the one before, the code, the text
: GIVE-UP  ( n -- )
    EXCEPTIONS BEGIN @ ?DUP WHILE  2DUP CELL+ @ =  2 PICK  2 PICK 2 CELLS + 2@ ?FAIL  REPEAT
    UNCAUGHT ;

: UNWIND  ( ... n -- ... n )
    HANDLER @ 1 RDEPTH WITHIN 0= IF GIVE-UP THEN
    HANDLER @ RDEPTH!  R> HANDLER !
    R> BACK-TO  R> LEFT-OPEN? IF ABANDON THEN
    R> LDEPTH!  R> FDEPTH!  R> SWAP >R DEPTH! R> ;
: THROW   ( ... n -- ... | ... n )  ?DUP IF UNWIND THEN ;

: ABORT  ( ... -- )  -1 THROW ;
