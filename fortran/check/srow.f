      SUBROUTINE SROW(PASS, N, I, PTR, COL, VAL, Q, X, Y, S, TAU, SETS,
     $                LOST)
      INTEGER PASS, N, I, PTR(*), COL(*), SETS(*)
      LOGICAL LOST
      DOUBLE PRECISION VAL(*), Q(*), X(*), Y(*), S(*), TAU
C
C     SROW calls GROUND on row I of a sparse matrix, if it is tight.
C     The arguments are those of SCHECK, JUDGE and GROUND.
C
      INTEGER K
      EXTERNAL GROUND
C
      K = PTR(I) + 1
      IF (ABS(Y(I)) .LT. TAU*S(I)) CALL GROUND(PASS, N, PTR(I+1)-PTR(I),
     $   COL(K), VAL(K), Q(I), TAU*S(I), X, SETS, LOST)
      RETURN
      END
