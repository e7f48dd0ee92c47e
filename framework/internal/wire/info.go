package wire

import (
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/plugin"
)

func packValue(v any) *pb.Value {
	switch v := v.(type) {
	case bool:
		return &pb.Value{Kind: &pb.Value_BoolValue{BoolValue: v}}
	case int:
		return &pb.Value{Kind: &pb.Value_IntValue{IntValue: int64(v)}}
	case float64:
		return &pb.Value{Kind: &pb.Value_FloatValue{FloatValue: v}}
	case string:
		return &pb.Value{Kind: &pb.Value_StringValue{StringValue: v}}
	case map[string]string:
		return &pb.Value{Kind: &pb.Value_TableValue{TableValue: &pb.Table{Entries: v}}}
	}
	return nil
}

func unpackValue(m *pb.Value) any {
	switch m.GetKind().(type) {
	case *pb.Value_BoolValue:
		return m.GetBoolValue()
	case *pb.Value_IntValue:
		return int(m.GetIntValue())
	case *pb.Value_FloatValue:
		return m.GetFloatValue()
	case *pb.Value_StringValue:
		return m.GetStringValue()
	case *pb.Value_TableValue:
		entries := m.GetTableValue().GetEntries()
		if entries == nil {
			entries = map[string]string{}
		}
		return entries
	}
	return nil
}

func packParams(p plugin.Params, timeLimit float64) *pb.Params {
	m := &pb.Params{Options: make(map[string]*pb.Value, len(p.Options)), Seed: p.Seed, TimeLimit: timeLimit}
	for name, v := range p.Options {
		m.Options[name] = packValue(v)
	}
	return m
}

func unpackParams(m *pb.Params) plugin.Params {
	p := plugin.Params{Options: make(plugin.Options, len(m.GetOptions())), Seed: m.GetSeed()}
	for name, v := range m.GetOptions() {
		p.Options[name] = unpackValue(v)
	}
	return p
}

// InfoOf returns a Go plugin's description of itself, with all that follows from it.
func InfoOf(p plugin.Plugin) plugin.Info {
	info := p.Info()
	info.AnyDegree = info.AnyDegree || info.AnyGraph
	_, forbidsTours := p.(plugin.Formulation)
	if info.Role == plugin.RoleFormulation && !forbidsTours && !slices.Contains(info.Skips, plugin.Pair) {
		info.Skips = append(slices.Clip(info.Skips), plugin.Pair)
	}
	return info
}

func packInfo(info plugin.Info) *pb.DescribeResponse {
	m := &pb.DescribeResponse{
		Name: info.Name, Role: string(info.Role), Version: info.Version, Summary: info.Summary,
		Exact: info.Exact, Counts: info.Counts, AnyDegree: info.AnyDegree, Integers: info.Integers, Lazy: info.Lazy,
		AnyGraph: info.AnyGraph, Differences: info.Differences,
	}
	for _, o := range info.Options {
		m.Options = append(m.Options, &pb.Option{
			Name: o.Name, Help: o.Help, DefaultValue: packValue(o.Default), Min: o.Min, Max: o.Max, Choices: o.Choices,
		})
	}
	for _, kind := range info.Skips {
		m.Skips = append(m.Skips, string(kind))
	}
	return m
}

func unpackInfo(m *pb.DescribeResponse) (plugin.Info, error) {
	info := plugin.Info{
		Name: m.Name, Role: plugin.Role(m.Role), Version: m.Version, Summary: m.Summary,
		Exact: m.Exact, Counts: m.Counts, Integers: m.Integers, Lazy: m.Lazy,
		AnyDegree: m.AnyDegree || m.AnyGraph, AnyGraph: m.AnyGraph, Differences: m.Differences,
	}
	if !slices.Contains(plugin.Roles(), info.Role) {
		return info, fmt.Errorf("it gives its role as %q, which is not one of %v", m.Role, plugin.Roles())
	}
	for _, o := range m.Options {
		value := unpackValue(o.DefaultValue)
		if value == nil {
			return info, fmt.Errorf("its option %q has no default of a supported type", o.Name)
		}
		info.Options = append(info.Options, plugin.Option{
			Name: o.Name, Help: o.Help, Default: value, Min: o.Min, Max: o.Max, Choices: o.Choices,
		})
	}
	for _, kind := range m.Skips {
		info.Skips = append(info.Skips, plugin.Kind(kind))
	}
	return info, nil
}

// Skips reports whether a plugin has said that it does not take instances like g.
func Skips(info *plugin.Info, g graph.Graph) bool {
	quartic, _ := g.(*graph.Instance)
	if quartic == nil && !info.AnyDegree || isPacking(g) && !info.AnyGraph {
		return true
	}
	for _, kind := range info.Skips {
		switch kind {
		case plugin.Pair, plugin.General:
			if quartic != nil && quartic.IsPair() == (kind == plugin.Pair) {
				return true
			}
		case plugin.Directed, plugin.Undirected:
			if g.Directed() == (kind == plugin.Directed) {
				return true
			}
		}
	}
	return false
}
