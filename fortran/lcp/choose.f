      SUBROUTINE CHOOSE(A, LDA, N, M, Q, Z, IPVT, RULE, T, INFO)
      INTEGER LDA, N, M, IPVT(*), RULE, INFO
      DOUBLE PRECISION A(LDA,*), Q(*), Z(*), T
C
C     CHOOSE closes a cycle.  It picks the elements of Z whose signs are
C     to be believed, and reduces the problem by each.  This is the one
C     place where the three algorithms differ.
C
C     On entry
C        A, LDA, N, M, Q, Z, IPVT  as for REDUCE.
C        RULE   1  modulus (max): the largest element.
C               2  modulus (test): the first of size T or more.
C               3  block: all of size T or more.
C               If none reaches T, rules 2 and 3 take the largest.
C        T      the test value.
C
C     On return
C        A, M, Q, Z, IPVT, INFO  as for REDUCE.
C
      INTEGER IDAMAX, K, MOLD
      EXTERNAL IDAMAX, REDUCE
C
      MOLD = M
      K = 1
   10 IF (RULE .NE. 1 .AND. K .LE. M) THEN
         IF (ABS(Z(K)) .GE. T) THEN
C           The last element moves to place K, and is tested next.
            CALL REDUCE(A, LDA, N, M, Q, Z, IPVT, K, INFO)
            IF (INFO .NE. 0 .OR. RULE .EQ. 2) RETURN
         ELSE
            K = K + 1
         END IF
         GO TO 10
      END IF
      IF (M .EQ. MOLD) THEN
         K = IDAMAX(M, Z, 1)
         CALL REDUCE(A, LDA, N, M, Q, Z, IPVT, K, INFO)
      END IF
      RETURN
      END
