"""python -m spatialrisk"""

from spatialrisk.cli import main

if __name__ == "__main__":
    main()
