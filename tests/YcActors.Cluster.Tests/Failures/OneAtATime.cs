namespace YcActors.Cluster.Tests.Failures;

/// <summary>Three nodes need the machine to themselves.</summary>
[CollectionDefinition(nameof(OneAtATime), DisableParallelization = true)]
public sealed class OneAtATime;
