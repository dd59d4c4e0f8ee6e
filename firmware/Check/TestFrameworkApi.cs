// The members of nanoFramework.TestFramework that the on-device tests use. The hosted tests compile this file too.
#nullable enable
using System;

namespace nanoFramework.TestFramework
{
    [AttributeUsage(AttributeTargets.Class)]
    public sealed class TestClassAttribute : Attribute
    {
    }

    [AttributeUsage(AttributeTargets.Method)]
    public sealed class TestMethodAttribute : Attribute
    {
    }

    public static class Assert
    {
        public static void IsTrue(bool condition, string message = "")
        {
            if (!condition)
            {
                throw new InvalidOperationException("Assertion failed. " + message);
            }
        }

        public static void IsFalse(bool condition, string message = "") => IsTrue(!condition, message);

        public static void AreEqual(long expected, long actual, string message = "") =>
            IsTrue(expected == actual, "Expected " + expected.ToString() + ", found " + actual.ToString() + ". " + message);
    }
}
