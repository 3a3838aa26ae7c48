"""`python -m wecopt`."""

from wecopt.cli import main

if __name__ == "__main__":
    main()
