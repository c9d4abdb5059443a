      SUBROUTINE SCHECK(N, PTR, COL, VAL, Q, LO, UP, X, TOL, Y, S,
     $                  RESID, IWORK, INFO)
      INTEGER N, PTR(*), COL(*), IWORK(*), INFO
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), X(*), TOL, Y(*),
     $                 S(*), RESID
C
C     SCHECK is DCHECK for a matrix in compressed rows.
C
C     On entry
C        PTR, COL, VAL  row I holds elements PTR(I)+1 to PTR(I+1) of
C               VAL, in the columns COL, which count from 0.
C        IWORK  workspace of length N + 1.
C
C     The other arguments are those of DCHECK.
C
      INTEGER I, K, PASS
      LOGICAL LOST
      DOUBLE PRECISION SI, T, TAU, YI
      EXTERNAL ANCHOR, GROUND, JUDGE
C
      DO 20 I = 1, N
         YI = 0.0D0
         SI = ABS(Q(I)) + 0.0D0*X(I)
         DO 10 K = PTR(I) + 1, PTR(I+1)
            T = VAL(K)*X(COL(K)+1)
            YI = YI + T
            SI = SI + ABS(T)
   10    CONTINUE
         Y(I) = YI + Q(I)
         S(I) = SI
   20 CONTINUE
      CALL JUDGE(N, Q, LO, UP, X, Y, S, TOL, RESID, TAU, INFO)
      IF (INFO .NE. 2) RETURN
      CALL ANCHOR(N, LO, UP, X, IWORK)
      LOST = .FALSE.
      DO 40 PASS = 1, 2
         DO 30 I = 1, N
            K = PTR(I) + 1
            IF (ABS(Y(I)) .LT. TAU*S(I)) CALL GROUND(PASS, N,
     $         PTR(I+1)-PTR(I), COL(K), VAL(K), Q(I), TAU*S(I), X,
     $         IWORK, LOST)
   30    CONTINUE
   40 CONTINUE
      IF (.NOT. LOST) INFO = 0
      RETURN
      END
