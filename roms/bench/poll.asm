; Does nothing but poll the Dazzler's status. 8080 code.

        org 0
poll:   in a, (0eh)
        jp poll
