// Three nodes need the machine to themselves.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
