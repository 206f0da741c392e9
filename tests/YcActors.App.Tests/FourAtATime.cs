// A test of a node spends much of its time waiting, so one for each core would leave a small machine idle.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
