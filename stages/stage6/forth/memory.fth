\ Memory. ALLOCATE and RESIZE are services, and so is FREE, whose name stage 5 had taken.

' RELEASE TWIN FREE

: SAVED  ( addr u -- addr2 u )  DUP ALLOCATE THROW SWAP  2DUP 2>R MOVE 2R> ;   \ a copy on the heap
