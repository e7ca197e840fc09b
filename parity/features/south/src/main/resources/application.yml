region.name: South
