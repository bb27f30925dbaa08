"""Line maintenance with tail assignment, after Lagos, Delgado and Klapp (2019)."""
