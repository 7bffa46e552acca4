\ What Rust needs to know of all this.

: AT-EXIT  ( -- )  SAVE-BUFFERS DONE ;

\ Makes a word that runs the host's nth closure. The name is text on the stack, not source.
: CLOSURE:      ( n "name" -- )  CREATE ,  DOES> @ CLOSURE ;
: MAKE-CLOSURE  ( n addr u -- )
    INPUT /INPUT ERASE  INPUTS OUTER !  SOURCE!  CLOSURE: DONE ;

\ The user's words start at 1 MiB. Some programs take any smaller number to be no address.
$100000 HERE - ALLOT

' MAIN  IDLE  HANDLER  ' THROW >BODY  ' AT-EXIT  ' MAKE-CLOSURE  #ORDER  MARKS  INDEX-BYTES
