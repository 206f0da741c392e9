using System.Collections.Frozen;
using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Akka.Actor;
using Akka.Hosting;
using Akka.Serialization;
using YcActors.Storage.Records;
using YcActors.Yard;

namespace YcActors.Actors.Serialization;

/// <summary>
/// The one serializer: JSON under the short names of <see cref="Entries"/> and <see cref="Manifests"/>. No .NET type
/// name is ever written or trusted.
/// </summary>
internal sealed class YardSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly FrozenDictionary<Type, EntryKind> Written =
        Entries.Kinds.ToFrozenDictionary(kind => kind.Type);

    private static readonly FrozenDictionary<string, EntryKind> Readable = Entries.Kinds
        .SelectMany(kind => kind.ReadableManifests, (kind, manifest) => KeyValuePair.Create(manifest, kind))
        .ToFrozenDictionary();

    private static readonly FrozenDictionary<string, Type> Messages =
        Manifests.Messages.ToFrozenDictionary(message => message.Value, message => message.Key);

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { NameCommands, LeaveOutComputedProperties } },
    };

    public override int Identifier => 9009;

    public static void Register(AkkaConfigurationBuilder akka) => akka
        .WithCustomSerializer("yard", [.. Written.Keys, .. Messages.Values], system => new YardSerializer(system))
        .WithStrictSerialization();

    /// <summary>Reads a stored entry or a message, without an actor system.</summary>
    public static object Read(byte[] bytes, string manifest) =>
        Readable.TryGetValue(manifest, out var kind) ? kind.Read(bytes)
        : Messages.TryGetValue(manifest, out var type) ? JsonSerializer.Deserialize(bytes, type, Json)!
        : throw new SerializationException($"'{manifest}' was written by a later release than this one.");

    public override string Manifest(object o) =>
        Written.TryGetValue(o.GetType(), out var kind) ? kind.Manifest : Manifests.Messages[o.GetType()];

    public override byte[] ToBinary(object obj) => Written.TryGetValue(obj.GetType(), out var kind)
        ? kind.Write(obj)
        : EntryKind.Bytes(obj, obj.GetType(), Json);

    public override object FromBinary(byte[] bytes, string manifest) => Read(bytes, manifest);

    private static void NameCommands(JsonTypeInfo type)
    {
        if (type.Type != typeof(Command))
            return;

        type.PolymorphismOptions = new JsonPolymorphismOptions();
        foreach (var (command, name) in Manifests.Commands)
            type.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(command, name));
    }

    private static void LeaveOutComputedProperties(JsonTypeInfo type)
    {
        foreach (var computed in type.Properties.Where(property => property.Set is null).ToList())
            type.Properties.Remove(computed);
    }
}
