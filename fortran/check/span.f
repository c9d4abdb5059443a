      SUBROUTINE SPAN(N, PTR, I, FIRST, LAST)
      INTEGER N, PTR(*), I, FIRST, LAST
C
C     SPAN finds a row of a matrix that is stored whole or compressed.
C
C     On entry
C        N, PTR the order and the starts of the rows; see EVAL.
C        I      the row.
C
C     On return
C        FIRST, LAST  the row is the elements FIRST + 1 to LAST.
C
      IF (PTR(1) .LT. 0) THEN
         FIRST = (I - 1)*N
         LAST = FIRST + N
      ELSE
         FIRST = PTR(I)
         LAST = PTR(I+1)
      END IF
      RETURN
      END
