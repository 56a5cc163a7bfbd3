from .later.shortest import tour_by_cuts as tour_by_cuts  # a released path
