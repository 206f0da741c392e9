using YcActors.Actors.Runtime;
using YcActors.Actors.Serialization;
using YcActors.Yard;

namespace YcActors.Actors.Tests.Serialization;

/// <summary>A type left out would work on one node, and fail only when it first crossed to another.</summary>
public class ManifestsTests
{
    [Fact]
    public void Every_command_has_a_name() => Assert.Empty(KindsOf<Command>().Except(Manifests.Commands.Keys));

    [Fact]
    public void Every_message_for_a_sharded_actor_has_a_name() => Assert.Empty(KindsOf<IEntityMessage>().Except(Manifests.Messages.Keys));

    private static IEnumerable<Type> KindsOf<T>() => typeof(T).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T)));
}
