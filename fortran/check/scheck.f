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
      INTEGER I, J, K, PASS
      LOGICAL LOST
      DOUBLE PRECISION SI, T, TAU, YI
      EXTERNAL ANCHOR, JUDGE, SROW
C
      DO 20 I = 1, N
         YI = 0.0D0
         SI = ABS(Q(I)) + 0.0D0*X(I)
CGCC$ NOVECTOR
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
C     Q is lost in few rows, and their neighbours usually link them.
      LOST = .FALSE.
      DO 40 I = 1, N
         IF (MAX(ABS(Y(I)), ABS(Q(I))) .LT. TAU*S(I)) THEN
            DO 30 K = PTR(I) + 1, MIN(PTR(I+1), PTR(I) + 30)
               J = COL(K) + 1
               IF (PTR(J+1) - PTR(J) .LE. 30) CALL SROW(1, N, J, PTR,
     $            COL, VAL, Q, X, Y, S, TAU, IWORK, LOST)
   30       CONTINUE
            CALL SROW(3, N, I, PTR, COL, VAL, Q, X, Y, S, TAU, IWORK,
     $                LOST)
            IF (LOST) GO TO 50
         END IF
   40 CONTINUE
      INFO = 0
      RETURN
C
   50 LOST = .FALSE.
      DO 70 PASS = 1, 2
         DO 60 I = 1, N
            CALL SROW(PASS, N, I, PTR, COL, VAL, Q, X, Y, S, TAU, IWORK,
     $                LOST)
   60    CONTINUE
   70 CONTINUE
      IF (.NOT. LOST) INFO = 0
      RETURN
      END
