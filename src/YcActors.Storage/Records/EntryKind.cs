using System.Text.Json;
using System.Text.Json.Serialization;

namespace YcActors.Storage.Records;

/// <summary>
/// One kind of entry in the journal: the type that an actor writes, and the record that stands for it in the database.
/// An entry is that record as JSON, under a manifest such as <c>row.2</c> that names its kind and its format.
/// </summary>
internal sealed record EntryKind(
    string Name, Type Type, Type Record, Func<object, object> ToRecord, Func<object, object> FromRecord)
{
    /// <summary>The stored format that this release writes. It reads every earlier one with the same records.</summary>
    public const int Format = 3;

    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },

        // A field that was passed over in reading would be erased by the next write.
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
    };

    public string Manifest { get; } = $"{Name}.{Format}";

    public IEnumerable<string> ReadableManifests => Enumerable.Range(1, Format).Select(format => $"{Name}.{format}");

    public static EntryKind Of<T, TRecord>(string name, Func<T, TRecord> toRecord, Func<TRecord, T> fromRecord)
        where T : notnull
        where TRecord : notnull =>
        new(name, typeof(T), typeof(TRecord), entry => toRecord((T)entry), record => fromRecord((TRecord)record));

    /// <summary>
    /// Through a stream, since the serializer would otherwise borrow arrays of twice a whole row's size, and every
    /// thread that had done so would keep them.
    /// </summary>
    public static byte[] Bytes(object value, Type type, JsonSerializerOptions options)
    {
        using var bytes = new MemoryStream();
        JsonSerializer.Serialize(bytes, value, type, options);
        return bytes.ToArray();
    }

    public byte[] Write(object entry) => Bytes(ToRecord(entry), Record, Json);

    public object Read(byte[] bytes) =>
        FromRecord(JsonSerializer.Deserialize(bytes, Record, Json) ?? throw new JsonException($"A {Name} is null."));
}
