      SUBROUTINE EVAL(N, PTR, COL, VAL, Q, X, Y, S, IWORK)
      INTEGER N, PTR(*), COL(*), IWORK(*)
      DOUBLE PRECISION VAL(*), Q(*), X(*), Y(*), S(*)
C
C     EVAL evaluates every row of the problem at X.
C
C     On entry
C        N      the order of the problem.
C        PTR, COL, VAL  the matrix by rows.  Row I holds the elements
C               PTR(I)+1 to PTR(I+1) of VAL, in the columns COL, which
C               count from 0.  If PTR(1) is negative, VAL holds whole
C               rows, and COL and the rest of PTR are not used.
C        Q, X   the vector Q, and the point.
C        IWORK  workspace of length N, used for whole rows only.
C
C     On return
C        Y, S   M*X + Q, and ABS(M)*ABS(X) + ABS(Q).
C
      INTEGER I, K
      DOUBLE PRECISION SI, T, YI
      EXTERNAL ROWSUM
C
      IF (PTR(1) .LT. 0) THEN
         DO 10 I = 1, N
            IWORK(I) = I
   10    CONTINUE
         CALL ROWSUM(N, VAL, Q, X, N, IWORK, Y, S)
         RETURN
      END IF
      DO 30 I = 1, N
         YI = 0.0D0
         SI = ABS(Q(I))
CGCC$ NOVECTOR
         DO 20 K = PTR(I) + 1, PTR(I+1)
            T = VAL(K)*X(COL(K)+1)
            YI = YI + T
            SI = SI + ABS(T)
   20    CONTINUE
         Y(I) = YI + Q(I)
         S(I) = SI
   30 CONTINUE
      RETURN
      END
