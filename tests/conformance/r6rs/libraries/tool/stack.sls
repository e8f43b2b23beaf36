#!r6rs
(library (tool stack (1 2))
  (export empty top with-top (rename (add push)))
  (import (rnrs base))
  (define empty '())
  (define (add item stack) (cons item stack))
  (define (top stack) (car (assert stack)))
  (define-syntax with-top
    (syntax-rules ()
      [(_ (name stack) body) (let ([name (top stack)]) body)])))
