using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using YcActors.Yard.Jobs;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Tests.Serialization;

/// <summary>Makes a value of any stored type, whatever properties it has been given since this was written.</summary>
/// <param name="seed">Seed 0 leaves nothing out. The others make some parts null, empty or zero.</param>
internal sealed class Samples(int seed)
{
    private readonly Random _random = new(seed);

    public static IEnumerable<PropertyInfo> Settable(Type type) =>
        type.GetProperties(BindingFlags.Instance | BindingFlags.Public).Where(property => property.CanWrite);

    /// <summary>Every plain value within, with its path, such as <c>.Jobs[0].Weight = 2</c>.</summary>
    public static IEnumerable<string> Describe(object? value, string path = "") => value switch
    {
        null => [$"{path} = null"],
        DateTimeOffset time => [$"{path} = {time:O}"],
        IConvertible or TimeSpan or Guid => [string.Create(CultureInfo.InvariantCulture, $"{path} = {value}")],
        KeyValuePair<JobDetails, DateTimeOffset> stamp => Describe(stamp.Value, $"{path}.{stamp.Key}"),
        IEnumerable items => items.Cast<object>().SelectMany((item, index) => Describe(item, $"{path}[{index}]")),
        _ => Settable(value.GetType()).SelectMany(part => Describe(part.GetValue(value), $"{path}.{part.Name}")),
    };

    public object Of(Type type)
    {
        var number = IsLeftOut() ? 0 : _random.Next(1, 1_000_000);
        return (Nullable.GetUnderlyingType(type) ?? type) switch
        {
            { IsEnum: true } choice => _random.GetItems(Enum.GetValues(choice).Cast<object>().ToArray(), 1)[0],
            var plain when plain == typeof(string) => $"O'Neil \"{number}\" ü",
            var plain when plain == typeof(bool) => number > 0,
            var plain when plain == typeof(double) => number / 7.0,
            var plain when plain == typeof(byte[]) => BitConverter.GetBytes(number),
            var plain when plain == typeof(Guid) => new Guid(number, 0, 0, new byte[8]),
            var plain when plain == typeof(TimeSpan) => TimeSpan.FromTicks(number * 1_234_567L),
            var time when time == typeof(DateTimeOffset) => DateTimeOffset.UnixEpoch.AddTicks(number * 9_876_543_211),
            { IsPrimitive: true } plain => Convert.ChangeType(number, plain, CultureInfo.InvariantCulture),
            { IsGenericType: true } list when list.GetGenericTypeDefinition() == typeof(ImmutableArray<>) =>
                typeof(Samples).GetMethod(nameof(Several))!.MakeGenericMethod(list.GenericTypeArguments)
                    .Invoke(this, [number == 0 ? 0 : 2])!,
            var stamps when stamps == typeof(DetailTimes) => new DetailTimes(Enum.GetValues<JobDetails>()
                .Where(_ => !IsLeftOut())
                .ToImmutableSortedDictionary(detail => detail, _ => (DateTimeOffset)Of(typeof(DateTimeOffset)))),
            var fits when fits == typeof(ImmutableDictionary<string, DriveFit>) =>
                ImmutableDictionary<string, DriveFit>.Empty.Add("main", (DriveFit)Of(typeof(DriveFit))),
            var record => Record(record),
        };
    }

    public ImmutableArray<T> Several<T>(int count) => [.. Enumerable.Range(0, count).Select(_ => (T)Of(typeof(T)))];

    private object Record(Type type)
    {
        Assert.False(type.IsAssignableTo(typeof(IEnumerable)), $"Teach {nameof(Samples)} to make a {type}.");
        var record = System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type);
        foreach (var property in Settable(type))
        {
            var mayBeNull = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
            property.SetValue(record, mayBeNull && IsLeftOut() ? null : Of(property.PropertyType));
        }

        return record;
    }

    private bool IsLeftOut() => seed > 0 && _random.Next(4) == 0;
}
