      SUBROUTINE GATHER(N, A, K, INDEX, M, SYM, L, U)
      INTEGER N, K, INDEX(*), M
      LOGICAL SYM
      DOUBLE PRECISION A(N,*), L(8,*), U(8,*)
C
C     GATHER copies 8 rows and columns of a principal submatrix into a
C     pair of panels.  Past order K the submatrix is the identity.
C
C     On entry
C        N, A, K, INDEX, SYM  as for PANELS.
C        M      the number of rows in earlier panels.
C
C     On return
C        L      rows M+1 to M+8, up to column M+8.
C        U      columns M+1 to M+8, up to row M.  It is not set if SYM.
C
      INTEGER I, J, JJ, ROW(8)
C
      DO 10 I = 1, 8
         ROW(I) = INDEX(MIN(M + I, K))
   10 CONTINUE
CGCC$ NOVECTOR
      DO 30 J = 1, MIN(M + 8, K)
         JJ = INDEX(J)
         DO 20 I = 1, 8
            L(I,J) = A(JJ,ROW(I))
   20    CONTINUE
   30 CONTINUE
      IF (.NOT. SYM) THEN
CGCC$ NOVECTOR
         DO 50 J = 1, M
            JJ = INDEX(J)
            DO 40 I = 1, 8
               U(I,J) = A(ROW(I),JJ)
   40       CONTINUE
   50    CONTINUE
      END IF
      DO 80 I = K - M + 1, 8
         DO 60 J = 1, M + 8
            L(I,J) = 0.0D0
            U(I,J) = 0.0D0
   60    CONTINUE
         DO 70 J = 1, 8
            L(J,M+I) = 0.0D0
   70    CONTINUE
         L(I,M+I) = 1.0D0
   80 CONTINUE
      RETURN
      END
