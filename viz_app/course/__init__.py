"""Teaching materials: lectures, homework, checks of students' programs, and the course site."""
