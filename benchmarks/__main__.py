"""The app's speed, alone and under a class: python -m benchmarks"""

from benchmarks import classroom, speed

speed.main()
classroom.main()
