      SUBROUTINE RECIPS(N, PTR, COL, VAL, STEP, NBAD)
      INTEGER N, PTR(*), COL(*), NBAD
      DOUBLE PRECISION VAL(*), STEP(*)
C
C     RECIPS inverts the diagonal of a matrix in compressed rows.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C
C     On return
C        STEP   the reciprocals, and 0 for an element that is missing
C               or not positive.
C        NBAD   the number of those.
C
      INTEGER I, K
C
      NBAD = N
      DO 20 I = 1, N
         STEP(I) = 0.0D0
         DO 10 K = PTR(I) + 1, PTR(I+1)
            IF (COL(K) .EQ. I - 1) THEN
               IF (VAL(K) .GT. 1.0D-300) THEN
                  STEP(I) = 1.0D0/VAL(K)
                  NBAD = NBAD - 1
               END IF
               GO TO 20
            END IF
   10    CONTINUE
   20 CONTINUE
      RETURN
      END
