      SUBROUTINE FORWRD(K, PLAN, ROWS, L, R, B, T)
      INTEGER K, PLAN(3,0:*), ROWS(*)
      DOUBLE PRECISION L(*), R(*), B(*), T(*)
C
C     FORWRD is the forward substitution with the factors of LDU.
C     BACKWD then ends the solution of L*R*U*X = B.  With L and U
C     exchanged, they solve the transposed system.
C
C     On entry
C        K      the columns to eliminate: all, or those before a Schur
C               complement.
C        PLAN, ROWS, L, R  from LDU.
C        B      the right side.
C        T      workspace as long as B.
C
C     On return
C        B      the input of BACKWD, and past K the right side of the
C               Schur complement.
C
      INTEGER ENDS, LIST, LEAD
      PARAMETER (ENDS = 1, LIST = 2, LEAD = 3)
      INTEGER AT, FIRST, I, J, LAST, M, P
      DOUBLE PRECISION A
C
      FIRST = 1
      DO 60 LAST = 1, K
         IF (LAST .LT. K) THEN
            IF (PLAN(LEAD,LAST+1) .EQ. FIRST) GO TO 60
         END IF
         M = PLAN(ENDS,FIRST) - PLAN(ENDS,FIRST-1)
         AT = PLAN(LIST,FIRST) - M
         IF (FIRST .EQ. LAST) THEN
            P = PLAN(ENDS,LAST) - M
            A = R(LAST)*B(LAST)
CGCC$ NOVECTOR
            DO 10 I = 2, M
               B(ROWS(AT+I)) = B(ROWS(AT+I)) - A*L(P+I)
   10       CONTINUE
         ELSE
C           The columns of a supernode share their rows, gathered in T.
CGCC$ NOVECTOR
            DO 20 I = 1, M
               T(I) = B(ROWS(AT+I))
   20       CONTINUE
            DO 40 J = FIRST, LAST
               P = PLAN(ENDS,J) - M
               A = R(J)*T(J-FIRST+1)
               DO 30 I = J - FIRST + 2, M
                  T(I) = T(I) - A*L(P+I)
   30          CONTINUE
   40       CONTINUE
CGCC$ NOVECTOR
            DO 50 I = 1, M
               B(ROWS(AT+I)) = T(I)
   50       CONTINUE
         END IF
         FIRST = LAST + 1
   60 CONTINUE
      RETURN
      END
